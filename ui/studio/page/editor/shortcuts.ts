import { useEffect } from 'react';

/** Each is named as `/`, `Ctrl+s` or `Ctrl+Shift+z`. Where the user types, only saving is taken from the field. */
export function useShortcuts(actions: Readonly<Record<string, () => void>>): void {
  useEffect(() => {
    const press = (event: KeyboardEvent) => {
      const { key = '', ctrlKey, metaKey, shiftKey, target } = event;
      const name = ctrlKey || metaKey ? `Ctrl+${shiftKey ? 'Shift+' : ''}${key.toLowerCase()}` : key;
      const field = target instanceof HTMLElement ? target.closest<HTMLElement>('input, [contenteditable]') : null;
      if (!Object.hasOwn(actions, name) || (field && name !== 'Ctrl+s')) return;
      event.preventDefault();
      // Leaving a field makes its edit.
      field?.blur();
      field?.focus();
      actions[name]();
    };
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  });
}
