import { defineFeature, type Feature } from '../feature';
import { MQTT_PACE, type MqttPace } from './pace';
import { Publisher } from './publisher';
import { mqttKeys } from './settings';

export type MqttApi = Pick<Publisher, 'state'>;

export function mqttAt(pace: MqttPace): Feature<typeof mqttKeys, MqttApi> {
  return defineFeature({
    name: 'mqtt',
    settings: { keys: mqttKeys },
    create(context) {
      const publisher = new Publisher(context, pace);
      return {
        api: publisher,
        configure: ({ mqtt, site }) => publisher.configure(mqtt, site),
        start: () => context.every(pace.lookMs, () => publisher.work()),
        stop: () => publisher.close(),
      };
    },
  });
}

export const mqtt = mqttAt(MQTT_PACE);
