'use client';

import { useId, type ReactNode } from 'react';

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** Opens below the first alarm, which nothing may cover. */
export function Dialog({ title, onClose, children }: Props): ReactNode {
  const titleId = useId();
  return (
    <dialog
      ref={(dialog) => {
        if (dialog && !dialog.open) dialog.showModal();
      }}
      onClose={onClose}
      aria-labelledby={titleId}
      className="mx-auto mt-52 max-h-[calc(100dvh-14rem)] w-[32rem] max-w-[calc(100vw-2rem)] rounded-xl bg-white p-6 text-left text-base font-normal text-slate-900 shadow-2xl backdrop:top-40 backdrop:bg-slate-900/50"
    >
      <h2 id={titleId} className="mb-3 text-xl font-bold wrap-anywhere">
        {title}
      </h2>
      {children}
    </dialog>
  );
}
