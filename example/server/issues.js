/** Title, label, votes, text. */
const SAMPLES = [
  ['Search ignores accents', 'bug', 14, 'Looking for "cafe" should find "café" too.'],
  ['Export a board as CSV', 'feature', 31, 'One row for each card, with its labels and dates.'],
  ['Explain keyboard shortcuts', 'docs', 6, 'Nothing in the manual says that they exist.'],
  ['Dates are a day off west of UTC', 'bug', 27, 'A card that is due on Monday shows Sunday.'],
  ['Dark theme', 'feature', 58, 'Follow the setting of the system, with a way to override it.'],
  ['Large boards scroll slowly', 'speed', 22, 'With 2,000 cards, scrolling drops frames.'],
  ['Attach files by dragging', 'feature', 19, 'Dropping a file on a card should upload it.'],
  ['Search loses focus while typing', 'bug', 9, 'The box is drawn again after each key.'],
  ['Describe the webhook payload', 'docs', 11, 'List each field, and when it can be missing.'],
  ['Load avatars lazily', 'speed', 4, 'The member list asks for all of them at once.'],
  ['Undo deleting a card', 'feature', 43, 'Keep deleted cards for 30 days.'],
  ['Long titles overflow on phones', 'bug', 12, 'They should wrap, and not push the menu away.'],
  ['Save a search as a view', 'feature', 25, 'Give a filter a name, and pin it to the sidebar.'],
  ['Reminders are sent twice', 'bug', 17, 'It happens when a card moves between boards.'],
];

export const createIssues = () =>
  SAMPLES.map(([title, label, votes, text], index) => ({
    id: index + 1,
    title,
    label,
    votes,
    text,
    activity: [
      { text: 'Opened' },
      { text: `Labelled as ${label}` },
      { text: `Reached ${votes} votes` },
    ],
  }));
