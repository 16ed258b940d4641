export interface Note {
  readonly title: string;
  readonly summary: string;
  readonly steps: readonly string[];
}

export interface Folder {
  readonly name: string;
  readonly folders: readonly Folder[];
  readonly notes: readonly Note[];
}

const desserts: Folder = {
  name: 'Desserts',
  folders: [],
  notes: [
    {
      title: 'Lemon tart',
      summary: 'Sharp, and best the next day',
      steps: [
        'Bake a 23 cm pastry case blind until it is pale gold.',
        'Whisk 5 eggs, 180 g of sugar, 150 ml of cream and the juice and zest of 4 lemons.',
        'Fill the case and bake at 130 °C for about 35 minutes, until only the middle wobbles.',
        'Let it cool fully before you cut it.',
      ],
    },
    {
      title: 'Apple crumble',
      summary: 'Ten minutes of work, for six',
      steps: [
        'Slice 6 apples into a dish with a spoon of sugar and some cinnamon.',
        'Rub 120 g of cold butter into 200 g of flour, then stir in 100 g of brown sugar.',
        'Scatter it over the fruit and bake at 190 °C for 40 minutes.',
      ],
    },
  ],
};

const recipes: Folder = {
  name: 'Recipes',
  folders: [desserts],
  notes: [
    {
      title: 'Tomato soup',
      summary: 'Roasted, with plenty of garlic',
      steps: [
        'Roast 1 kg of tomatoes, an onion and 6 cloves of garlic in oil for 40 minutes at 200 °C.',
        'Blend them with 500 ml of stock.',
        'Season, and finish with basil.',
      ],
    },
    {
      title: 'Flatbread',
      summary: 'No yeast and no oven',
      steps: [
        'Knead 250 g of flour, 250 g of yoghurt, 2 teaspoons of baking powder and a pinch of salt.',
        'Roll it into 6 thin rounds.',
        'Cook each in a hot, dry pan for a minute or two a side.',
      ],
    },
  ],
};

const travel: Folder = {
  name: 'Travel',
  folders: [],
  notes: [
    {
      title: 'Before leaving',
      summary: 'The evening before any trip',
      steps: ['Find the passports.', 'Charge the phone and download the maps.', 'Water the plants.'],
    },
  ],
};

export const LIBRARY: Folder = {
  name: 'Library',
  folders: [recipes, travel],
  notes: [
    {
      title: 'Things to try',
      summary: 'A tour of folders and links',
      steps: [
        'Open a folder under any name at all, then another inside it. The address grows by a segment each time.',
        'Copy the address into a new tab. Every folder on the way is there to go back through.',
        'Make the window narrower than 900 pixels. The two columns become one stack, and you keep your place.',
      ],
    },
  ],
};

const within = (folder: Folder): Folder[] => folder.folders.flatMap((child) => [child, ...within(child)]);

/** Any name is a folder, and one that is not known is empty. */
export function folderNamed(name: string): Folder {
  return within(LIBRARY).find((folder) => folder.name === name) ?? { name, folders: [], notes: [] };
}

export function noteTitled(title: string): Note | undefined {
  return [LIBRARY, ...within(LIBRARY)].flatMap(({ notes }) => notes).find((note) => note.title === title);
}
