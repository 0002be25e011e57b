// The parts of a host that start other programs. A browser has neither.

/** A process that answers one task at a time. It starts with the first task, and again if it was lost. */
export interface WorkerProcess<Task, Answer> {
  /** `lost` says how the process ended, if it did so without an answer. */
  ask(task: Task): Promise<{ readonly answer: Answer } | { readonly lost: string }>;
  /** Ends the process, and resolves when it has gone. */
  stop(): Promise<void>;
}

export interface Processes {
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
