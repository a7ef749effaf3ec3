import { ChevronDown, ChevronRight } from 'lucide-react';
import { type CSSProperties, type KeyboardEvent, type ReactElement, useDeferredValue, useState } from 'react';
import { armDrag } from '../canvas/drag.ts';
import { ElementIcon } from '../catalog/element-icon.tsx';
import { isTestFile, type Offer, paletteOffers } from '../catalog/offers.ts';
import { insertNearSelection } from '../editing/insert.tsx';
import { useView } from '../project/view-store.ts';
import { readStored, writeStored } from '../storage/browser-storage.ts';
import { SearchInput } from '../ui/inputs.tsx';
import { notifyError } from '../ui/notices.tsx';
import { moveAmongRows } from '../ui/roving-focus.ts';
import { search } from '../ui/search-rank.ts';
import './palette.css';

const GROUPS_IN_FIRST_PAINT = 2;
const FOLDED_KEY = 'palette.folded';

function add({ name }: Offer): void {
  try {
    insertNearSelection(name);
  } catch (error) {
    notifyError(error);
  }
}

function Items({
  offers,
  isTabStop,
}: {
  readonly offers: readonly Offer[];
  readonly isTabStop?: boolean;
}): ReactElement {
  return (
    <ul>
      {offers.map((offer, index) => (
        <li key={offer.name}>
          <button
            type="button"
            className="list-row palette-item"
            title={offer.help}
            tabIndex={isTabStop && index === 0 ? 0 : -1}
            data-row
            onPointerDown={(event) => armDrag(event, () => offer)}
            // The second click of a double click would add a second step.
            onClick={(event) => event.detail < 2 && add(offer)}
          >
            <ElementIcon name={offer.name} size="small" />
            <span className="truncate">{offer.title}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

function Groups({ offers }: { readonly offers: readonly Offer[] }): ReactElement[] {
  const [folded, setFolded] = useState(() => readStored<string[]>(FOLDED_KEY) ?? []);
  // The groups below the fold are most of the page's elements, so they wait until the canvas is painted.
  const groupCount = useDeferredValue(Number.POSITIVE_INFINITY, GROUPS_IN_FIRST_PAINT);
  function toggle(group: string): void {
    const next = folded.includes(group) ? folded.filter((other) => other !== group) : [...folded, group];
    setFolded(next);
    writeStored(FOLDED_KEY, next);
  }
  return [...new Set(offers.map(({ group }) => group))].slice(0, groupCount).map((group, index) => {
    const isOpen = !folded.includes(group);
    const rows = isOpen ? offers.filter((offer) => offer.group === group) : [];
    return (
      <div key={group} className="palette-section" style={{ '--rows': rows.length } as CSSProperties}>
        <button
          type="button"
          className="palette-group"
          aria-expanded={isOpen}
          tabIndex={index === 0 ? 0 : -1}
          data-row
          onClick={() => toggle(group)}
        >
          {group}
          {isOpen ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
        </button>
        {isOpen && <Items offers={rows} />}
      </div>
    );
  });
}

export function Palette(): ReactElement {
  const [query, setQuery] = useState('');
  const offers = paletteOffers(useView(({ activePath }) => isTestFile(activePath)));
  const found = query.trim() ? search(offers, query) : undefined;
  function addBestMatch(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !found?.[0]) return;
    // Focus moves to the new card, which must not get this key too.
    event.preventDefault();
    add(found[0]);
  }
  return (
    <section className="region" aria-label="Palette" data-region onKeyDown={moveAmongRows}>
      <div className="palette-search">
        <SearchInput
          label="Search palette"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={addBestMatch}
        />
      </div>
      <div className="palette-list">
        {found ? <Items offers={found} isTabStop /> : <Groups offers={offers} />}
        {found?.length === 0 && <p className="list-note">No component matches “{query}”.</p>}
      </div>
    </section>
  );
}
