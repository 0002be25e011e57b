import type { CrcModel } from './crc.js';

/** Width, polynomial, init, reflect, xorOut, and the names that the CRC RevEng catalogue gives. */
const ROWS: [number, number, number, boolean, number, ...string[]][] = [
  [5, 0x05, 0x1f, true, 0x1f, 'crc-5/usb'],
  [7, 0x09, 0, false, 0, 'crc-7/mmc'],
  [8, 0x07, 0, false, 0, 'crc-8/smbus', 'crc-8'],
  [8, 0x2f, 0xff, false, 0xff, 'crc-8/autosar'],
  [8, 0xa7, 0, true, 0, 'crc-8/bluetooth'],
  [8, 0xd5, 0, false, 0, 'crc-8/dvb-s2'],
  [8, 0x31, 0, true, 0, 'crc-8/maxim-dow', 'crc-8/maxim'],
  [8, 0x31, 0xff, false, 0, 'crc-8/nrsc-5'],
  [8, 0x1d, 0xff, false, 0xff, 'crc-8/sae-j1850'],
  [16, 0x8005, 0, true, 0, 'crc-16/arc', 'crc-16'],
  [16, 0x8005, 0xffff, false, 0, 'crc-16/cms'],
  [16, 0x3d65, 0, true, 0xffff, 'crc-16/dnp'],
  [16, 0x3d65, 0, false, 0xffff, 'crc-16/en-13757'],
  [16, 0x1021, 0xffff, false, 0xffff, 'crc-16/genibus'],
  [16, 0x1021, 0, false, 0xffff, 'crc-16/gsm'],
  [16, 0x1021, 0xffff, false, 0, 'crc-16/ibm-3740', 'crc-16/ccitt-false'],
  [16, 0x1021, 0xffff, true, 0xffff, 'crc-16/ibm-sdlc', 'crc-16/x-25', 'crc-16/iso-hdlc'],
  [16, 0x1021, 0, true, 0, 'crc-16/kermit', 'crc-16/ccitt'],
  [16, 0x5935, 0xffff, false, 0, 'crc-16/m17'],
  [16, 0x1021, 0xffff, true, 0, 'crc-16/mcrf4xx'],
  [16, 0x8005, 0xffff, true, 0, 'crc-16/modbus'],
  [16, 0x1021, 0x1d0f, false, 0, 'crc-16/spi-fujitsu', 'crc-16/aug-ccitt'],
  [16, 0x8005, 0, false, 0, 'crc-16/umts', 'crc-16/buypass'],
  [16, 0x8005, 0xffff, true, 0xffff, 'crc-16/usb'],
  [16, 0x1021, 0, false, 0, 'crc-16/xmodem'],
  [24, 0x00065b, 0x555555, true, 0, 'crc-24/ble'],
  [24, 0x864cfb, 0, false, 0, 'crc-24/lte-a'],
  [24, 0x864cfb, 0xb704ce, false, 0, 'crc-24/openpgp', 'crc-24'],
  [32, 0x04c11db7, 0xffffffff, false, 0xffffffff, 'crc-32/bzip2'],
  [32, 0x04c11db7, 0, false, 0xffffffff, 'crc-32/cksum'],
  [32, 0x1edc6f41, 0xffffffff, true, 0xffffffff, 'crc-32/iscsi', 'crc-32c'],
  [32, 0x04c11db7, 0xffffffff, true, 0xffffffff, 'crc-32/iso-hdlc', 'crc-32'],
  [32, 0x04c11db7, 0xffffffff, false, 0, 'crc-32/mpeg-2'],
];

export const CRC_MODELS: Readonly<Record<string, CrcModel>> = Object.fromEntries(
  ROWS.flatMap(([width, polynomial, init, reflect, xorOut, ...names]) =>
    names.map((name) => [name, { width, polynomial, init, reflect, xorOut }]),
  ),
);
