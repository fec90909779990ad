'use client';

import { useMutation } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '@/lib/client/api';
import type { Panel } from '@/lib/model/panel';
import type { Point } from '@/lib/model/point';
import { useFocus } from '../shell/focus';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Field, Problem, submitted } from '../ui/field';

/** A panel never lists its quiet points, so one that the site file does not name is reached by its address. */
export function OpenByAddress({ panel }: { panel: Panel }): ReactNode {
  const { choose } = useFocus();
  const [asking, setAsking] = useState(false);
  const find = useMutation({
    mutationFn: (typed: string) => {
      const address = typed
        .trim()
        .toUpperCase()
        .replace(/OUT$|^PANEL$/, (word) => word.toLowerCase());
      return api<Point>('GET', `/panels/${panel.id}/points/${encodeURIComponent(address)}`);
    },
    onSuccess({ address }) {
      choose({ panel: panel.id, address });
      setAsking(false);
    },
  });
  return (
    <>
      <Button look="quiet" aria-label="Open a point by its address" onClick={() => setAsking(true)}>
        <Search aria-hidden size={20} />
      </Button>
      {asking && (
        <Dialog title={`Open a point of ${panel.name}`} onClose={() => setAsking(false)}>
          <form className="flex flex-col gap-4" onSubmit={(event) => find.mutate(submitted(event).address ?? '')}>
            <Field label="Address, such as W.A1.24" name="address" required maxLength={40} autoComplete="off" />
            <Problem error={find.error} />
            <div className="grid grid-cols-2 gap-3">
              <Button onClick={() => setAsking(false)}>Cancel</Button>
              <Button look="stressed" type="submit">
                Open
              </Button>
            </div>
          </form>
        </Dialog>
      )}
    </>
  );
}
