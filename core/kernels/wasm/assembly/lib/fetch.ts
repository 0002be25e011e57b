// A batch visits a few cache lines of each channel. A core's own prefetching follows only a few such streams, and
// WebAssembly has no instruction for it, so a transmitter with many channels reads ahead by itself. (A receiver gains
// nothing by doing so for its output.)

const LINE_BYTES = 64;
const MOST_STREAMS_FOLLOWED: u32 = 16;
/** Samples over all channels that stay in the second-level cache until they are used. */
const STRETCH_SAMPLES: u32 = 32768;

/** How many frames to fetch at a time: a whole number of batches. */
export function stretchFrames(channels: u32, batchFrames: u32): u32 {
  return max(1, STRETCH_SAMPLES / (channels * batchFrames)) * batchFrames;
}

/** Brings `bytes` of each channel into the cache. A word at `spare` is overwritten, so that the reads are not dropped. */
export function fetchChannels(x: usize, stride: u32, channels: u32, bytes: u32, spare: usize): void {
  if (channels <= MOST_STREAMS_FOLLOWED) return;
  let sum = 0;
  for (; channels > 0; channels--, x += stride) {
    for (let at = x; at < x + bytes; at += LINE_BYTES) sum += load<i32>(at);
  }
  store<i32>(spare, sum);
}
