// The parts of a host that start other programs. A browser has neither.

/** A process that answers one task at a time. It starts with the first task, and again if it was lost. */
export interface WorkerProcess<Task, Answer> {
  /** `lost` says how the process ended, if it did so without an answer. */
  ask(task: Task): Promise<{ readonly answer: Answer } | { readonly lost: string }>;
  /** Ends the process, and resolves when it has gone. */
  stop(): Promise<void>;
}

export interface DecoderOptions {
  /** Numbers only, so that no text of a recording can reach the shell. */
  readonly environment: Readonly<Record<string, number>>;
  /** The bytes that may wait for it before it is `blocked`. */
  readonly backlog: number;
  /** It is stopped if for so long it takes no samples, or after the last neither prints nor ends. */
  readonly stallSeconds: number;
  wake(): void;
  onLine(text: string, stream: 'stdout' | 'stderr'): void;
  /** `how` follows "the program". One that merely leaves early has not failed. */
  onLost(how: string, hasFailed: boolean): void;
}

/** A program that reads samples. Once it `isOver`, what it is given is dropped. */
export interface Decoder {
  readonly blocked: boolean;
  readonly isOver: boolean;
  append(bytes: Uint8Array): void;
  /** Closes its input once all is written. It is `blocked` until it is over. */
  end(): void;
  /** Gives it a moment to finish, and resolves when it has gone. */
  close(): Promise<void>;
}

export interface Processes {
  /** Starts a shell command that the user has typed. */
  decoder(command: string, options: DecoderOptions): Decoder;
  cores(): number;
  /** The words that start the phasebank command. */
  program(): readonly string[];
  /** The phasebank command with these arguments, which make it answer tasks. */
  worker<Task, Answer>(words: readonly string[]): WorkerProcess<Task, Answer>;
  /** Gives a job script to Slurm's sbatch, and tells the job's number or why it was refused. */
  sbatch(
    options: readonly string[],
    script: string,
  ): { readonly job: string; readonly cluster?: string } | { readonly refused: string };
}
