// The network's made-up content: the clubs and places of one harbour town.
import type { Account, Chat, Collection, Post } from '../shapes.ts';

// oxfmt-ignore
const ACCOUNTS = [
  ['harbour', 'Harbour Office', 'Tides, moorings and the occasional seal.', 215],
  ['allotments', 'Hillside Allotments', 'Forty plots, one tap, no agreement about slugs.', 140],
  ['bakery', 'Quay Bakery', 'Open from six until the buns run out.', 55],
  ['stargazers', 'Stargazers', 'We meet on the headland whenever the clouds do not.', 285],
  ['library', 'Town Library', 'Books, maps and the warmest radiator in town.', 20],
  ['ramblers', 'Coast Ramblers', 'Sunday walks, ending somewhere with cake.', 165],
  ['ferry', 'Island Ferry', 'Six crossings a day, weather permitting.', 245],
  ['birds', 'Estuary Birds', 'Sightings from the hide, and arguments about gulls.', 110],
  ['cinema', 'Little Cinema', 'Sixty seats and one projector.', 345],
  ['repair', 'Repair Café', 'Bring it in. We will have a look.', 80],
  ['guest', 'Guest', 'New in town.', 310],
] as const;

export const accounts: readonly Account[] = ACCOUNTS.map(([handle, name, bio, hue]) => ({ handle, name, bio, hue }));

export const accountOf = (handle = ''): Account | undefined => accounts.find((account) => account.handle === handle);

interface Extras {
  readonly photos?: readonly number[];
  readonly replyTo?: number;
  readonly quotes?: number;
}

/** Newest first. A post's id is its position, from 1. */
// oxfmt-ignore
const POSTS: readonly (readonly [handle: string, text: string, extras?: Extras])[] = [
  ['harbour', 'Flat calm at first light. High water is at 09:40, and the seal is back on the slipway. #tides', { photos: [1, 2] }],
  ['bakery', 'The cardamom buns are out of the oven. Yesterday they lasted fifty minutes. #baking'],
  ['stargazers', 'Clear sky forecast for tonight. Meet on the headland at ten, and bring a red torch. #nightsky', { photos: [3] }],
  ['allotments', 'First frost on the kale. Spare seed garlic is in the shed for anyone who wants it. #growing'],
  ['ferry', 'The 14:00 will sail as usual. Thanks to @harbour for finding our fender. #tides'],
  ['ramblers', 'Eleven miles, three stiles and one lost glove. The view from the ridge was worth it. #walks', { photos: [4, 5, 6] }],
  ['library', 'The 1890 survey maps are out on the big table all week. Come and find your street. #history'],
  ['birds', 'Two spoonbills from the hide this morning, on the falling tide. #tides #wildlife', { photos: [7] }],
  ['cinema', 'Friday is silent film night, with a live piano. Twelve seats left.'],
  ['repair', 'Mended today: two lamps, a toaster and a much-loved bear. #mending'],
  ['guest', 'Just moved here. Where should I walk first? #walks'],
  ['ramblers', 'The ridge path, on a clear day. Come along on Sunday, @guest.', { replyTo: 11 }],
  ['bakery', 'Start at the quay, @guest. We may be biased.', { replyTo: 11 }],
  ['birds', 'That seal has not moved since Tuesday.', { replyTo: 1 }],
  ['ferry', 'It has not paid its mooring fee either.', { replyTo: 1 }],
  ['library', 'Could you put two aside for the reading group?', { replyTo: 2 }],
  ['cinema', 'We will finish early tonight so that nobody has to choose.', { quotes: 3 }],
  ['ramblers', 'We will say hello to it on the way past. #wildlife', { quotes: 1 }],
  ['harbour', 'Spring tides this weekend. Please move cars off the lower quay by Friday night. #tides'],
  ['allotments', 'Evening light over the top plots. #growing', { photos: [8] }],
  ['stargazers', 'The moon over the island, an hour before dawn. #nightsky', { photos: [9] }],
  ['bakery', 'Our starter turns nine today. It will be celebrating with flour and water. #baking'],
  ['ferry', 'From the wheelhouse, on the last crossing home.', { photos: [10, 11] }],
  ['library', 'A book came back today, thirty-one years late. No fine. We are glad it was enjoyed. #history'],
  ['birds', 'The geese have arrived: about four hundred on the far bank. #wildlife', { photos: [12] }],
  ['repair', 'Does anyone have a spare belt for a treadle sewing machine? #mending'],
];

function postAt(id: number): Post {
  const [handle, text, { photos = [], replyTo, quotes } = {}] = POSTS[id - 1]!;
  const replies = POSTS.filter(([, , extras]) => extras?.replyTo === id).length;
  const counts = { replies, reposts: (id * 3) % 5, likes: 2 + ((id * 5) % 8) };
  const quoted = quotes ? postAt(quotes) : undefined;
  // An answer is as old as what it answers.
  return {
    id,
    author: accountOf(handle)!,
    text,
    hours: (replyTo ?? quotes ?? id) * 3 - 2,
    photos,
    replyTo,
    quoted,
    ...counts,
  };
}

export const posts: readonly Post[] = POSTS.map((_, index) => postAt(index + 1));

// oxfmt-ignore
const COLLECTIONS = [
  ['topic', 'sea', 'The sea', 'Boats, tides and what washes up.', 'harbour ferry birds'],
  ['topic', 'food', 'Food', 'Growing it and eating it.', 'bakery allotments'],
  ['topic', 'culture', 'Culture', 'Things to read and watch.', 'library cinema'],
  ['feed', 'outdoors', 'Outdoors', 'Everything that needs a coat.', 'ramblers birds stargazers allotments'],
  ['feed', 'waterfront', 'Waterfront', 'News from the quay.', 'harbour ferry bakery'],
  ['feed', 'rainy-day', 'Rainy day', 'Places with a roof.', 'library cinema repair bakery'],
  ['list', 'clubs', 'Clubs to join', 'All of them welcome beginners.', 'library ramblers stargazers birds repair'],
  ['list', 'travel', 'Getting about', 'Check these before you set off.', 'harbour ferry'],
  ['pack', 'newcomers', 'New in town', 'The first accounts to follow.', 'library harbour bakery ferry cinema'],
  ['pack', 'nature', 'Nature nearby', 'For early risers and night owls.', 'birds stargazers ramblers harbour'],
] as const;

export const collections: readonly Collection[] = COLLECTIONS.map(([kind, id, name, about, handles]) => {
  const members = handles.split(' ').map((handle) => accountOf(handle)!);
  return { kind, id, name, about, owner: members[0]!, members };
});

// oxfmt-ignore
export const firstMessages: Readonly<Record<string, Chat['messages']>> = {
  ramblers: [
    { text: 'Welcome! We leave from the quay at ten on Sunday.', isOwn: false },
    { text: 'Lovely. Do I need boots?', isOwn: true },
    { text: 'Boots, a coat, and room for cake.', isOwn: false },
  ],
  library: [{ text: 'Your card is ready to collect.', isOwn: false }],
  repair: [{ text: 'We hear that you can solder. Are you free on Saturday?', isOwn: false }],
};
