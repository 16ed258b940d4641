export interface CalendarEvent {
  readonly title: string;
  readonly hour: number;
  readonly minute: number;
  readonly place: string;
}

const weekly = (weekday: number) => (date: Date) => date.getDay() === weekday;
const monthly = (day: number) => (date: Date) => date.getDate() === day;

/** In order of the hour. They repeat, so that every month has some. */
const SCHEDULE = [
  { title: 'Morning run', hour: 7, minute: 15, place: 'Along the river', isOn: weekly(3) },
  { title: 'Planning', hour: 9, minute: 30, place: 'Meeting room 2', isOn: weekly(1) },
  { title: 'Market', hour: 10, minute: 0, place: 'Town square', isOn: monthly(6) },
  { title: 'Lunch out', hour: 12, minute: 30, place: 'The corner café', isOn: weekly(5) },
  { title: 'Piano lesson', hour: 17, minute: 0, place: 'Music school', isOn: monthly(10) },
  { title: 'Book club', hour: 19, minute: 0, place: 'Upstairs at the bookshop', isOn: monthly(18) },
  { title: 'Film night', hour: 20, minute: 30, place: 'At home', isOn: monthly(26) },
];

export function eventsOn(date: Date): CalendarEvent[] {
  return SCHEDULE.filter(({ isOn }) => isOn(date));
}
