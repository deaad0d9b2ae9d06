import { textToEnd, toEnd } from '../binary-fields';
import { defineUbx, defineUbxPoll, fixedText, u8 } from './define';

const command = { commandClass: u8({ label: 'Class' }), commandId: u8({ label: 'ID' }) };

export const ubxAck = defineUbx('ACK-ACK', {
  direction: 'out',
  title: 'Command accepted',
  fields: command,
});

export const ubxNak = defineUbx('ACK-NAK', {
  direction: 'out',
  title: 'Command refused',
  fields: command,
});

export const infNotice = defineUbx('INF-NOTICE', {
  direction: 'out',
  title: 'Notice',
  fields: { text: textToEnd({ label: 'Text' }) },
});

export const monVer = defineUbx('MON-VER', {
  direction: 'out',
  title: 'Version',
  fields: {
    softwareVersion: fixedText({ label: 'Software' }, 30),
    hardwareVersion: fixedText({ label: 'Hardware' }, 10),
    extensions: toEnd(fixedText({ label: 'Extension' }, 30), 0, 'Extensions'),
  },
});

export const monVerPoll = defineUbxPoll('MON-VER', 'Poll version');
