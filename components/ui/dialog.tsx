'use client';

// A dialog covers the page and never the top of the console: the first alarm and its button stay within reach of
// finger, keyboard and screen reader. The browser's own modal dialog would shut them off.

import { X } from 'lucide-react';
import { createContext, use, useEffect, useEffectEvent, useId, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useWords } from '@/lib/client/language';
import { Button } from './button';
import { useTakesFocus } from './takes-focus';

interface Stage {
  layer: HTMLElement | null;
  setLayer: (layer: HTMLElement | null) => void;
  /** The ids of the open dialogs. All but the last wait out of sight, with what was typed in them. */
  open: string[];
  setOpen: (change: (open: string[]) => string[]) => void;
}

const Context = createContext<Stage | undefined>(undefined);

function useStage(): Stage {
  const stage = use(Context);
  if (!stage) throw new Error('A dialog needs a DialogProvider');
  return stage;
}

export function DialogProvider({ children }: { children: ReactNode }): ReactNode {
  const [layer, setLayer] = useState<HTMLElement | null>(null);
  const [open, setOpen] = useState<string[]>([]);
  return <Context value={{ layer, setLayer, open, setOpen }}>{children}</Context>;
}

/** What a dialog covers. Its parent must be positioned. */
export function UnderDialogs({ children }: { children: ReactNode }): ReactNode {
  const { open, setLayer } = useStage();
  return (
    <>
      <div inert={open.length > 0} className="isolate flex min-h-0 flex-1 flex-col">
        {children}
      </div>
      <div ref={setLayer} />
    </>
  );
}

interface Props {
  title: string;
  onClose: () => void;
  wide?: boolean;
  /** Stays in sight below whatever scrolls. */
  buttons?: ReactNode;
  children: ReactNode;
}

export function Dialog({ title, onClose, wide, buttons, children }: Props): ReactNode {
  const t = useWords();
  const id = useId();
  const { layer, open, setOpen } = useStage();
  const isCovered = open.includes(id) && open.at(-1) !== id;
  const element = useTakesFocus<HTMLDivElement>(String(isCovered));
  const onKey = useEffectEvent(({ key }: KeyboardEvent) => key === 'Escape' && !isCovered && onClose());

  useEffect(() => {
    setOpen((others) => [...others, id]);
    const listening = new AbortController();
    document.addEventListener('keydown', (event) => onKey(event), listening);
    return () => {
      listening.abort();
      setOpen((all) => all.filter((each) => each !== id));
    };
  }, [id, setOpen]);

  if (!layer) return null;
  return createPortal(
    <div
      hidden={isCovered}
      className="absolute inset-0 flex items-start justify-center bg-night/60 p-2 sm:p-4 short:p-1"
    >
      <div
        ref={element}
        role="dialog"
        aria-labelledby={id}
        tabIndex={-1}
        className={`flex max-h-full w-full flex-col overflow-y-auto rounded-xl border bg-surface drop-shadow-xl ${wide ? 'max-w-4xl' : 'max-w-xl'}`}
      >
        <div className="flex items-center gap-2 py-1.5 pr-1.5 pl-5 short:py-0">
          <h2 id={id} className="flex-1 text-xl/6 font-bold wrap-anywhere">
            {title}
          </h2>
          <Button look="quiet" aria-label={t('Close')} onClick={onClose}>
            <X aria-hidden />
          </Button>
        </div>
        <div
          className={`flex min-h-14 flex-col gap-4 overflow-y-auto px-5 *:shrink-0 short:shrink-0 short:gap-2 ${buttons ? '' : 'pb-5'}`}
        >
          {children}
        </div>
        {buttons && <div className="grid auto-cols-fr grid-flow-col gap-3 px-5 py-4 *:min-h-14">{buttons}</div>}
      </div>
    </div>,
    layer,
  );
}
