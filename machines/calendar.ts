import { defineFlow } from 'navchart';
import { assign, not, setup, stateIn } from 'xstate';
import { fields } from './schema.ts';
import { failure, service } from './service.ts';

/** The colours that a calendar can have. */
export const CALENDAR_COLOURS = ['blue', 'teal', 'green', 'orange', 'red', 'purple'] as const;

/** What a person can change about their calendar. */
export interface Calendar {
  readonly name: string;
  readonly colour: (typeof CALENDAR_COLOURS)[number];
}

export interface CalendarContext {
  calendar: Calendar;
  /** Only the fields that were edited, so a calendar that loads late never overwrites them. */
  draft: Partial<Calendar>;
  needsSaving: boolean;
  error: string | null;
}

type Event =
  | { type: 'edit' }
  | { type: 'setName'; name: string }
  | { type: 'chooseColour' }
  | { type: 'setColour'; colour: Calendar['colour'] }
  | { type: 'save' }
  /** The saved calendar was changed from elsewhere, such as another window. A draft stays on top of it. */
  | { type: 'calendarChanged'; calendar: Calendar }
  | { type: 'retry' };

const draftSchema = fields<Partial<Calendar>>(
  {
    name: (name) => name === undefined || typeof name === 'string',
    colour: (colour) => colour === undefined || CALENDAR_COLOURS.some((known) => known === colour),
  },
  'expected a name and a known colour',
);

const discard = { title: 'Discard changes?', stay: 'Keep editing', leave: 'Discard' };

/** A calendar and its two-step editor. Services: `loadCalendar`, `saveCalendar`. */
export const calendarFlow = defineFlow(
  setup({
    types: { context: {} as CalendarContext, events: {} as Event, tags: {} as 'nameMissing' },
    actors: {
      /** Outputs null when none has been saved yet. */
      loadCalendar: service<Calendar | null>('calendarFlow', 'loadCalendar'),
      saveCalendar: service<void, Calendar>('calendarFlow', 'saveCalendar'),
    },
    guards: {
      isUnchanged: ({ context: { calendar, draft } }) =>
        (draft.name ?? calendar.name) === calendar.name && (draft.colour ?? calendar.colour) === calendar.colour,
      isNameMissing: ({ context }) => context.draft.name?.trim() === '',
      isLoaded: stateIn({ storage: 'loaded' }),
      isSafelyStored: not(stateIn({ storage: { loaded: 'failed' } })),
      needsSaving: ({ context }) => context.needsSaving,
    },
    actions: {
      changeDraft: assign(({ context }, change: Partial<Calendar>) => ({ draft: { ...context.draft, ...change } })),
      applyDraft: assign(({ context: { calendar, draft } }) => ({
        calendar: { name: draft.name?.trim() ?? calendar.name, colour: draft.colour ?? calendar.colour },
        needsSaving: true,
      })),
      clearDraft: assign({ draft: {} }),
      takeCalendar: assign(({ context }, loaded: Calendar | null) => ({ calendar: loaded ?? context.calendar })),
      beginAttempt: assign({ needsSaving: false, error: null }),
      noteError: assign((_, problem: { error: string }) => problem),
    },
  }).createMachine({
    id: 'calendarFlow',
    type: 'parallel',
    context: { calendar: { name: 'Personal', colour: 'blue' }, draft: {}, needsSaving: false, error: null },
    states: {
      month: {
        initial: 'idle',
        states: {
          idle: { entry: 'clearDraft', on: { edit: 'editCalendar' } },
          editCalendar: {
            on: {
              save: [
                { guard: 'isNameMissing', target: '.idle.nameMissing' },
                { guard: 'isLoaded', target: 'idle', actions: 'applyDraft' },
              ],
            },
            initial: 'idle',
            states: {
              idle: {
                on: {
                  setName: {
                    target: '.editing',
                    actions: { type: 'changeDraft', params: ({ event }) => ({ name: event.name }) },
                  },
                  chooseColour: 'colour',
                },
                initial: 'editing',
                states: { editing: {}, nameMissing: { tags: 'nameMissing' } },
              },
              colour: {
                on: {
                  setColour: { actions: { type: 'changeDraft', params: ({ event }) => ({ colour: event.colour }) } },
                },
              },
            },
          },
        },
      },

      // A region of its own, so that moving between screens never interrupts a load or a save.
      storage: {
        initial: 'loading',
        states: {
          loading: {
            entry: 'beginAttempt',
            invoke: {
              src: 'loadCalendar',
              onDone: { target: 'loaded', actions: { type: 'takeCalendar', params: ({ event }) => event.output } },
              onError: { target: 'failed', actions: { type: 'noteError', params: failure } },
            },
          },
          failed: { on: { retry: 'loading' } },
          loaded: {
            initial: 'saved',
            states: {
              saved: {
                always: { guard: 'needsSaving', target: 'saving' },
                on: { calendarChanged: { actions: { type: 'takeCalendar', params: ({ event }) => event.calendar } } },
              },
              saving: {
                entry: 'beginAttempt',
                invoke: {
                  src: 'saveCalendar',
                  input: ({ context }) => context.calendar,
                  onDone: 'saved',
                  onError: { target: 'failed', actions: { type: 'noteError', params: failure } },
                },
              },
              failed: { always: { guard: 'needsSaving', target: 'saving' }, on: { retry: 'saving' } },
            },
          },
        },
      },
    },
  }),
  {
    month: { title: 'Your calendar', url: '', leave: { guard: 'isSafelyStored', confirm: discard } },
    editCalendar: { title: 'Edit your calendar', url: 'edit', leave: { guard: 'isUnchanged', confirm: discard } },
    colour: { title: 'Choose a colour', url: 'colour' },
  },
  { keep: { draft: draftSchema } },
);
