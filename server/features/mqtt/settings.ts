import { z } from 'zod';
import { serverAddress, secret, trust } from '../../site/servers';

export const mqttSettings = z.strictObject({
  url: serverAddress(/^mqtts?$/, 'mqtts://broker.example.org'),
  ...trust,
  user: z.string('Write the name to log in with.').min(1).max(254).optional(),
  password: secret.optional(),
  topic: z
    .string('Write a topic without + and #, such as watchroom/riverside.')
    .regex(/^[^$/+#\s]+(\/[^/+#\s]+)*$/)
    .max(200)
    .optional()
    .describe("By default watchroom/ and the site's name"),
});
export type MqttSettings = z.infer<typeof mqttSettings>;

export const mqttKeys = { mqtt: mqttSettings.optional() };
