import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as pb from '../../../index.js';
import { bitStream, digitsOf, digitsOfBytes, packetsOf, textsOf } from '../../support/bits.js';

const hexOf = ({ bytes }) => Buffer.from(bytes).toString('hex');
const hexDigits = (hex) => digitsOfBytes(Buffer.from(hex, 'hex'));
const BARE = { preamble: 0, postamble: 0 };
const FLAG = '01111110';

describe.each([
  ['HDLC', pb.hdlcFramer, pb.hdlcDeframer, {}],
  [
    'a stated length',
    pb.syncFramer,
    pb.syncDeframer,
    { crc: 'CRC-32', lengthBytes: 2, lengthExtra: 4, whitening: 'pn9' },
  ],
  ['a 60-bit sync word', pb.syncFramer, pb.syncDeframer, { sync: 'e9cae9ca1acffc1', bitOrder: 'lsb' }],
])('%s', (_, framer, deframer, format) => {
  test('carries any packets on a bundle, in any chunks', async () => {
    const payloads = fc.array(fc.uint8Array({ minLength: 1, maxLength: 40, min: 0xf0 }), { minLength: 1 });
    const trip = async (sent, channels, chunk, interval) => {
      const hex = sent.map((bytes) => hexOf({ bytes }));
      const link = pb
        .packetSource({ hex, channels, interval })
        .pipe(framer(format), deframer(format), pb.runWith({ chunk }));
      const found = await packetsOf(link);
      for (let c = 0; c < channels; c++) {
        expect(found.filter(({ channel }) => channel === c).map(hexOf)).toEqual(
          hex.filter((_, n) => n % channels === c),
        );
      }
    };
    const [channels, chunk] = [3, 99].map((max) => fc.integer({ min: 1, max }));
    await fc.assert(fc.asyncProperty(payloads, channels, chunk, fc.constantFrom(0, 0.11, 1), trip), {
      seed: 1,
      numRuns: 25,
    });
  });

  test('gives nothing in noise', async () => {
    expect(await packetsOf(pb.bitSource({ bitRate: 9600, bits: 2e6 }).pipe(deframer(format)))).toEqual([]);
  });
});

describe('HDLC', () => {
  const frameOf = (text) => digitsOf(pb.packetSource({ text }).pipe(pb.hdlcFramer(BARE)));

  test('sends bytes and the CRC lowest bit first, and stuffs a 0 after five 1s', async () => {
    const lowestFirst = [...Buffer.from('123456789'), 0x6e, 0x90].map((byte) =>
      [...digitsOfBytes([byte])].reverse().join(''),
    );
    expect(await frameOf('123456789')).toBe(FLAG + lowestFirst.join('') + FLAG);
    expect(await frameOf('~')).toMatch(/^01111110011111010/);
  });

  test('a packet is sent at its time, and found at that of its last bit', async () => {
    const source = pb.packetSource({ text: ['123456789', '123456789'], interval: 1 });
    const found = await packetsOf(source.pipe(pb.hdlcFramer({ preamble: 16 }), pb.hdlcDeframer()));
    expect(found.map(({ time }) => Math.round(time * 1200))).toEqual([16 + 103, 1200 + 16 + 103]);
  });

  test('a good CRC alone, in the midst of noise, is not believed', async () => {
    const bits = bitStream(`${FLAG}0010110100${await frameOf('chance')}`);
    expect(await textsOf(bits.pipe(pb.hdlcDeframer()))).toEqual([]);
    expect(await textsOf(bits.pipe(pb.hdlcDeframer({ strict: false })))).toEqual(['chance']);
  });

  test('a frame that is too long is dropped, and the next is found', async () => {
    const sent = pb.packetSource({ text: ['x'.repeat(11), 'y'.repeat(10)] }).pipe(pb.hdlcFramer());
    const found = await textsOf(sent.pipe(pb.hdlcDeframer({ maxLength: 10, strict: false })));
    expect(found).toEqual(['y'.repeat(10)]);
  });

  test('a frame that two readings find is given once, and one that is sent twice is given twice', async () => {
    const sent = pb.packetSource({ text: ['a', 'a', 'b'] }).pipe(pb.hdlcFramer());
    const readings = [sent.pipe(pb.descrambler()), sent, sent.pipe(pb.delay({ samples: 30 }))];
    expect(await textsOf(pb.hdlcDeframer()(...readings))).toEqual(['a', 'a', 'b']);
  });
});

describe('AX.25', () => {
  const encoded = (text) => packetsOf(pb.packetSource({ text }).pipe(pb.ax25Encoder()));

  test('addresses are shifted, and text holds nothing but printable ASCII', async () => {
    const [frame] = await encoded('N0CALL-7>APRS,WIDE1-1*:\u001b[2J<0x0d>');
    expect(hexOf(frame)).toBe('82a0a4a64040e09c60868298986eae92888a6240e303f01b5b324a0d');
    expect(frame.meta.text).toBe('N0CALL-7>APRS,WIDE1-1*:<0x1b>[2J<0x0d>');
  });

  test('a line that is no frame says why', async () => {
    await expect(encoded('hello')).rejects.toThrow(/expected SOURCE>DESTINATION/);
    await expect(encoded('N0CALL-16>APRS:x')).rejects.toThrow(/"N0CALL-16" is not a call sign/);
  });
});

describe('sync words', () => {
  const sync = '2dd4';
  const crc = { width: 16, polynomial: 0x1021 };
  const sent = (options, source) =>
    digitsOf(pb.packetSource(source).pipe(pb.syncFramer({ sync, ...BARE, ...options })));

  test('the CRC follows the payload, highest byte first', async () => {
    expect(await sent({ length: 9, crc }, { text: '123456789' })).toBe(hexDigits('2dd431323334353637383931c3'));
  });

  test.each([
    ['pn9', 'ffe11d9aed85'],
    ['ccsds', 'ff480ec09a0d'],
  ])('%s whitens zeros to its published sequence', async (whitening, hex) => {
    expect(await sent({ length: 6, whitening }, { hex: '00'.repeat(6) })).toBe(hexDigits(sync + hex));
  });

  test('wrong bits and inverted frames are found only if allowed', async () => {
    const bits = bitStream(hexDigits('aa2dd50141aad22bfebd'));
    expect(await textsOf(bits.pipe(pb.syncDeframer({ sync })))).toEqual([]);
    const found = await packetsOf(bits.pipe(pb.syncDeframer({ sync, errors: 1, eitherPolarity: true })));
    expect(found.map((packet) => [hexOf(packet), packet.meta])).toEqual([
      ['41', { errors: 1 }],
      ['42', { inverted: true }],
    ]);
  });

  test('a length that lies hides no later frame', async () => {
    const format = { sync, crc, lengthBytes: 2 };
    const bits = hexDigits('2dd4ffff00') + (await sent(format, { text: ['one', 'two'] }));
    expect(await textsOf(bitStream(bits).pipe(pb.syncDeframer(format)))).toEqual(['one', 'two']);
  });

  test('bad settings and packets that do not fit say why', async () => {
    await expect(sent({}, { text: 'x'.repeat(256) })).rejects.toThrow(/256 bytes, and a frame holds 0 to 255/);
    expect(() => pb.syncDeframer({ sync: 0x2dd4 })).toThrow(/in quotes/);
    expect(() => pb.syncDeframer({ crc: 'crc-17' })).toThrow(/unknown CRC/);
    expect(() => pb.syncDeframer({ crc: { width: 16, polynomial: 0x11021 } })).toThrow(/fit in 16 bits/);
  });
});
