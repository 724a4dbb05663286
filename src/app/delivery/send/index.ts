import type { Destination, DestinationKind } from '../../../core/alarms/destination';
import type { Content } from '../../../core/alarms/message';
import { sendToMqtt } from './mqtt';
import { sendToNtfy } from './ntfy';
import { sendToWebhook } from './webhook';

/** Resolves only when the other end has confirmed. `lateText` says when a message was made, where that was long ago. */
type Send = (destination: Destination, content: Content, lateText?: string) => Promise<void>;

export const SENDERS: Record<DestinationKind, Send> = { ntfy: sendToNtfy, webhook: sendToWebhook, mqtt: sendToMqtt };
