/** In milliseconds. */
export const MQTT_PACE = {
  lookMs: 500,
  /** For the broker's answer. */
  answerMs: 30_000,
  /** A broker that is away for this long is a fault. A former topic that could not be cleared is tried this often. */
  faultMs: 60_000,
};
export type MqttPace = typeof MQTT_PACE;
