import { onMessage } from '../server/socket.ts';
import { notify } from '../ui/notices.tsx';
import { openFile } from './view-store.ts';

/** The server gives the pom what an edit needs, where the user is not looking. */
export function reportPomAdditions(): void {
  onMessage('file-changed', ({ path, addedArtifacts = [] }) => {
    const [first, ...others] = addedArtifacts;
    if (!first) return;
    const more = others.length > 1 ? `${others.length} more` : others[0];
    notify(`Added ${first}${more ? ` and ${more}` : ''} to ${path}.`, 'info', {
      title: 'Show',
      run: () => openFile(path),
    });
  });
}
