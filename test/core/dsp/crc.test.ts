import { expect, test } from 'vitest';
import { Crc } from '../../../core/dsp/packets/crc.js';
import { CRC_MODELS } from '../../../core/dsp/packets/crc-models.js';

/** The CRC of "123456789", as the CRC RevEng catalogue publishes it. */
const CHECKS = {
  'crc-5/usb': 0x19,
  'crc-7/mmc': 0x75,
  'crc-8/smbus': 0xf4,
  'crc-8/autosar': 0xdf,
  'crc-8/bluetooth': 0x26,
  'crc-8/dvb-s2': 0xbc,
  'crc-8/maxim-dow': 0xa1,
  'crc-8/nrsc-5': 0xf7,
  'crc-8/sae-j1850': 0x4b,
  'crc-16/arc': 0xbb3d,
  'crc-16/cms': 0xaee7,
  'crc-16/dnp': 0xea82,
  'crc-16/en-13757': 0xc2b7,
  'crc-16/genibus': 0xd64e,
  'crc-16/gsm': 0xce3c,
  'crc-16/ibm-3740': 0x29b1,
  'crc-16/ibm-sdlc': 0x906e,
  'crc-16/kermit': 0x2189,
  'crc-16/m17': 0x772b,
  'crc-16/mcrf4xx': 0x6f91,
  'crc-16/modbus': 0x4b37,
  'crc-16/spi-fujitsu': 0xe5cc,
  'crc-16/umts': 0xfee8,
  'crc-16/usb': 0xb4c8,
  'crc-16/xmodem': 0x31c3,
  'crc-24/ble': 0xc25a56,
  'crc-24/lte-a': 0xcde703,
  'crc-24/openpgp': 0x21cf02,
  'crc-32/bzip2': 0xfc891918,
  'crc-32/cksum': 0x765e7680,
  'crc-32/iscsi': 0xe3069283,
  'crc-32/iso-hdlc': 0xcbf43926,
  'crc-32/mpeg-2': 0x0376e6e7,
};

test.each(Object.entries(CHECKS))('%s has its published check value, whole and in two parts', (name, check) => {
  const crc = new Crc(CRC_MODELS[name]);
  expect(crc.of(Buffer.from('123456789'))).toBe(check);
  expect(crc.of(Buffer.from('56789'), crc.of(Buffer.from('1234')))).toBe(check);
});

test('every named model is one of those', () => {
  const checked = Object.keys(CHECKS).map((name) => CRC_MODELS[name]);
  for (const model of Object.values(CRC_MODELS)) expect(checked).toContainEqual(model);
});
