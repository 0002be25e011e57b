const STEPS: Record<string, number> = { ArrowUp: 24, ArrowLeft: 24, ArrowDown: -24, ArrowRight: -24 };
/** In pixels: the least for the pane, and the least that it leaves of the window. */
const ROOM = { yaml: { least: 200, left: 520 }, run: { least: 44, left: 180 } };

interface Props {
  readonly of: keyof typeof ROOM;
  readonly size: number;
  onResize(size: number): void;
}

/** The edge of the YAML on the right, or of the run below. It moves with the pointer or the arrow keys. */
export function Divider({ of, size, onResize }: Props) {
  const isUpright = of === 'yaml';
  const whole = () => (isUpright ? innerWidth : innerHeight);
  const resize = (wanted: number) => onResize(Math.max(ROOM[of].least, Math.min(wanted, whole() - ROOM[of].left)));
  return (
    <hr
      className={`divider ${of}-divider`}
      tabIndex={0}
      aria-label={isUpright ? 'Width of the YAML' : 'Height of the run'}
      aria-orientation={isUpright ? 'vertical' : 'horizontal'}
      aria-valuenow={size}
      aria-valuemax={whole()}
      onKeyDown={({ key }) => key in STEPS && resize(size + STEPS[key])}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX, clientY }) =>
        currentTarget.hasPointerCapture(pointerId) && resize(whole() - (isUpright ? clientX : clientY))
      }
    />
  );
}
