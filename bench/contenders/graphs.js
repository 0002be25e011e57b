// Runs one awkward graph through the library: node graphs.js NAME [SIZE]
import * as pb from 'phasebank';
import { concatMap, delay, of, take } from 'rxjs';

const sampleRate = 48_000;
const noise = (more) => pb.noiseSource({ sampleRate, ...more });
const onManyChannels = (...blocks) => noise({ channels: 65_536, samples: 50 }).pipe(...blocks);
const designing = (block) => noise({ sampleRate: 1e6, samples: 10 }).pipe(block, pb.nullSink());

const GRAPHS = {
  live() {
    const tone = pb.toneSource({ sampleRate, frequency: 1000, samples: 2e8 });
    const pipe = pb.fileSource({ path: '-', format: 'cf32', sampleRate });
    return [pb.add()(pipe, tone).pipe(pb.nullSink()), tone.pipe(pb.power())];
  },
  late() {
    const waiting = concatMap((chunk) => of(chunk).pipe(delay(200)));
    return pb.toneSource({ sampleRate, frequency: 1000 }).pipe(waiting, take(25), pb.nullSink());
  },
  sources: (count) =>
    pb
      .add()(...Array.from({ length: count }, () => noise({ samples: 10_000 })))
      .pipe(pb.power()),
  power: () => onManyChannels(pb.power()),
  blind_evm: () => onManyChannels(pb.blindEvm({ constellation: 'qpsk' })),
  carrier_sync: () => onManyChannels(pb.carrierSync({ constellation: 'qpsk' }), pb.nullSink()),
  iq_correct: () => onManyChannels(pb.iqCorrect(), pb.nullSink()),
  recursive_filter: () => onManyChannels(pb.recursiveFilter({ paths: 2, passband: 10_000 }), pb.nullSink()),
  design: () => designing(pb.fir({ taps: { design: 'kaiser', passband: 10, stopband: 20, attenuation: 250 } })),
};

const [name, size] = process.argv.slice(2);
try {
  await pb.run(GRAPHS[name](Number(size)), { threads: 1, warn() {} });
} catch (error) {
  if (name !== 'design' || !(error instanceof pb.NotMetError)) throw error;
}
const { user, system } = process.cpuUsage();
console.log(
  JSON.stringify({ seconds: (user + system) / 1e6, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }),
);
