import icons from 'virtual:catalog-icons';
import { catalog } from '@hinny/schema';
import { CodeXml } from 'lucide-react';
import { type CSSProperties, memo, type NamedExoticComponent, type ReactElement } from 'react';
import './element-icon.css';

const GLYPH_SIZES = { small: 14, medium: 20 } as const;

interface ElementIconProps {
  /** A catalog name. One that the catalog lacks gets a neutral tile. */
  readonly name: string;
  readonly size?: keyof typeof GLYPH_SIZES;
}

/** An element's icon, on a tile in its module's colour. */
export const ElementIcon: NamedExoticComponent<ElementIconProps> = memo(function ElementIcon({
  name,
  size = 'medium',
}: ElementIconProps): ReactElement {
  const definition = catalog.element(name);
  const module = definition && catalog.moduleOf(name);
  const Glyph = icons[definition?.icon ?? ''] ?? icons[module?.icon ?? ''] ?? CodeXml;
  return (
    <span
      className="element-icon"
      data-size={size}
      data-neutral={!module}
      style={{ '--hue': module?.hue } as CSSProperties}
    >
      <Glyph size={GLYPH_SIZES[size]} />
    </span>
  );
});
