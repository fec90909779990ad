import { z } from 'zod';
import { POINT_ACTIONS } from '@/lib/model/action';
import { CATEGORIES } from '@/lib/model/category';
import { checkSerialOrTcp, id, name, orName, refuse, serial, tcp, timing, wholeNumber } from '../settings';
import { GENERAL_COMMAND, HIGHEST_POINT, HIGHEST_VALUE, PARAMETER_LIMIT, SCAN_POINT, WHOLE_CLUSTER } from './codec';

const PANEL_LIMIT = 64;
const MODEL_LIMIT = 64;
const POINT_LIMIT = 4096;
const UNIT_LIMIT = 16;
const HIGHEST_WORD = 0xffff;
const KINDS = ['zone', 'detector', 'extinguishing', 'gas', 'input', 'output', 'other'] as const;

export const SERIAL_FORMAT = { baud: 9600, dataBits: 8, parity: 'none', stopBits: 2 } as const;

export const clusterAddress = wholeNumber(0, WHOLE_CLUSTER - 1, 1);

const category = z.enum(CATEGORIES);
const state = z.union(
  [category, z.strictObject({ category, text: name.optional() })],
  `Write one of ${CATEGORIES.join(', ')}, or { category: fault, text: Mains off }.`,
);

// Under another action's name, a general command would acknowledge or reset without anyone's meaning to.
const commandNumber = z
  .int(`Write a whole number from 3 to ${HIGHEST_WORD}. 0, 1 and 2 are the general commands.`)
  .gt(GENERAL_COMMAND.reset)
  .max(HIGHEST_WORD);
const digitalCommand = z.strictObject({
  number: commandNumber,
  parameters: z
    .array(wholeNumber(0, HIGHEST_WORD, 1), `Write a list of up to ${PARAMETER_LIMIT} numbers, such as [1].`)
    .max(PARAMETER_LIMIT)
    .optional(),
});

function commandsFor<Action extends string>(actions: Action[]): Record<Action, z.ZodOptional<typeof digitalCommand>> {
  const entries = actions.map((action) => [action, digitalCommand.optional()]);
  return Object.fromEntries(entries) as Record<Action, z.ZodOptional<typeof digitalCommand>>;
}

const pointCommands = z.strictObject({
  ...commandsFor(POINT_ACTIONS.filter((action) => action !== 'set' && action !== 'refresh')),
  set: z.strictObject({ number: commandNumber }).optional(),
});

// No key has a default here, or a panel's entry would override what its model says.
const point = orName(
  z.strictObject({
    name: name.optional(),
    kind: z.enum(KINDS).optional(),
    normal: wholeNumber(0, HIGHEST_VALUE, 0).optional(),
    states: z
      .record(z.string(), state)
      .superRefine(keysBetween(0, HIGHEST_VALUE, `Use a value from 0 to ${HIGHEST_VALUE}.`))
      .optional(),
    unit: z.string(`Write a unit of 1 to ${UNIT_LIMIT} characters, such as °C.`).min(1).max(UNIT_LIMIT).optional(),
    commands: pointCommands.optional(),
  }),
);

const model = z.strictObject({
  points: z
    .record(z.string(), point)
    .superRefine(
      keysBetween(
        SCAN_POINT + 1,
        HIGHEST_POINT,
        `Use a point number from 3 to ${HIGHEST_POINT}. 1 and 2 are reserved.`,
      ),
    )
    .refine((points) => Object.keys(points).length <= POINT_LIMIT, `Keep to ${POINT_LIMIT} points.`)
    .default({}),
  commands: z.strictObject(commandsFor(['silence', 'silence-sounders'])).optional(),
  treatByPoint: z.boolean('Write true or false.').optional(),
});

const panel = z.strictObject({
  id,
  name: name.optional(),
  cluster: clusterAddress,
  model: name.optional(),
  ...model.shape,
});

const shape = z.strictObject({
  id,
  name: name.optional(),
  protocol: z.literal('cdsf'),
  serial: serial.optional(),
  tcp: tcp.optional(),
  floatOrder: z.enum(['little', 'big']).default('little'),
  timing,
  models: z
    .record(z.string(), model)
    .refine((models) => Object.keys(models).length <= MODEL_LIMIT, `Keep to ${MODEL_LIMIT} models on a link.`)
    .default({}),
  panels: z.array(panel).max(PANEL_LIMIT, `Keep to ${PANEL_LIMIT} panels on a link.`),
});

export const cdsfLink = shape.superRefine(checkSerialOrTcp).superRefine(checkPanels).superRefine(checkNormalValues);

export type CdsfLink = z.infer<typeof shape>;
export type SubsystemSettings = z.infer<typeof panel>;
export type PointSettings = z.infer<typeof point>;
export type CommandSettings = z.infer<typeof digitalCommand>;

/** The link's panels, each laid over its model. Within a point, each key that the panel gives replaces the model's. */
export function subsystemsOf(link: CdsfLink): SubsystemSettings[] {
  return link.panels.map((own) => {
    const base = modelOf(own, link);
    const points = { ...base?.points };
    for (const [number, settings] of Object.entries(own.points)) points[number] = { ...points[number], ...settings };
    return { ...base, ...own, points };
  });
}

function modelOf({ model: wanted }: SubsystemSettings, { models }: CdsfLink): z.infer<typeof model> | undefined {
  return wanted !== undefined && Object.hasOwn(models, wanted) ? models[wanted] : undefined;
}

function keysBetween(min: number, max: number, mend: string): (record: object, context: z.RefinementCtx) => void {
  return (record, context) => {
    for (const key of Object.keys(record)) {
      if (!/^(0|[1-9]\d*)$/.test(key) || Number(key) < min || Number(key) > max) refuse(context, [key], mend);
    }
  };
}

function checkPanels(link: CdsfLink, context: z.RefinementCtx): void {
  const known = Object.keys(link.models).join(', ');
  link.panels.forEach((own, index) => {
    if (link.panels.findIndex(({ cluster }) => cluster === own.cluster) < index) {
      const mend = `${own.cluster} is taken. Give each subsystem its own cluster address.`;
      refuse(context, ['panels', index, 'cluster'], mend);
    }
    if (own.model !== undefined && !modelOf(own, link)) {
      const mend = `There is no model ${own.model}. Add it under the link's models${known && `, or use one of ${known}`}.`;
      refuse(context, ['panels', index, 'model'], mend);
    }
  });
}

/** A state on the normal value would never be raised, and it could be the alarm. */
function checkNormalValues(link: CdsfLink, context: z.RefinementCtx): void {
  subsystemsOf(link).forEach((subsystem, index) => {
    for (const [number, { normal = 0, states }] of Object.entries(subsystem.points)) {
      if (!states?.[normal]) continue;
      const own = link.panels[index]?.points[number];
      const owner = own?.states || own?.normal !== undefined ? ['panels', index] : ['models', subsystem.model ?? ''];
      const mend = `${normal} is this point's normal value. Take it out of states, or set normal to another value.`;
      refuse(context, [...owner, 'points', number], mend);
    }
  });
}
