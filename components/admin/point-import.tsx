'use client';

import { useMutation } from '@tanstack/react-query';
import { Upload } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import type { ImportOutcome } from '@/lib/api/point-list';
import { ask, askOnce } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { pointKey } from '@/lib/model/point';
import { LISTED_FIELDS, POINT_LIST_LIMITS } from '@/lib/model/point-list';
import { text } from '@/lib/words/text';
import { Dialog } from '../ui/dialog';
import { Problem } from '../ui/field';
import { FileButton } from '../ui/file-button';
import { FormDialog } from '../ui/form-dialog';
import { FIELD_WORDS, POINT_LIST_MS } from './point-row';

export function ImportButton(): ReactNode {
  const t = useWords();
  const preview = useMutation({
    async mutationFn(file: File) {
      const { mb } = POINT_LIST_LIMITS;
      if (file.size > mb * 2 ** 20) throw new Error(t.text(text('web.file-too-large', { n: mb })));
      // A copy, so that what is imported is what was shown, even if the file is saved again meanwhile.
      const copy = new Blob([await file.arrayBuffer()]);
      return {
        copy,
        outcome: await ask('POST /point-list/preview', { body: copy, timeoutMs: POINT_LIST_MS }),
      };
    },
  });
  const { data, variables: file, error, reset } = preview;
  return (
    <>
      <FileButton accept=".csv,.tsv,.txt,.xlsx" onChoose={preview.mutate}>
        <Upload aria-hidden className="size-5" />
        {t('Import')}
      </FileButton>
      {file && !data && (
        <Dialog title={file.name} wide onClose={reset}>
          <p>{t(error ? 'Nothing was imported. Mend the file, and choose it again.' : 'Reading the file …')}</p>
          <Problem error={error} />
        </Dialog>
      )}
      {file && data && <Preview title={file.name} {...data} onClose={reset} />}
    </>
  );
}

interface PreviewProps {
  title: string;
  copy: Blob;
  outcome: ImportOutcome;
  onClose: () => void;
}

function Preview({ title, copy, outcome: { points, changed, changes, ignored }, onClose }: PreviewProps): ReactNode {
  const t = useWords();
  const { panel: panelOf } = useStation();
  const preview = useId();
  const apply = useMutation({
    mutationFn: () => askOnce('POST /point-list', { body: copy, content: preview, timeoutMs: POINT_LIST_MS }),
    onSuccess: onClose,
  });
  return (
    <FormDialog title={title} verb={t('Import')} wide request={apply} onSubmit={() => apply.mutate()} onClose={onClose}>
      <p className="font-semibold">
        {t('Points in the file: {points, number}. Points that change: {changed, number}.', { points, changed })}
      </p>
      {ignored.length > 0 && <p>{t('Columns that are not used: {columns}', { columns: ignored.join(', ') })}</p>}
      <ul tabIndex={0} aria-label={t('Changes')} className="divide-y border-t">
        {changes.map(({ panel, address, before, after }) => (
          <li
            key={pointKey({ panel, address })}
            className="grid grid-cols-[1fr_2fr] gap-x-3 py-1.5 wrap-anywhere md:grid-cols-[1fr_3fr]"
          >
            <span>
              <b className="font-semibold">{address}</b>{' '}
              <span className="text-sm text-muted">{panelOf(panel)?.name}</span>
            </span>
            <span className="flex flex-wrap gap-x-4">
              {LISTED_FIELDS.filter((field) => before[field] !== after[field]).map((field) => (
                <span key={field}>
                  <span className="text-sm text-muted">{t(FIELD_WORDS[field])}</span>{' '}
                  {before[field] && <del className="text-muted">{before[field]}</del>} {after[field]}
                </span>
              ))}
            </span>
          </li>
        ))}
      </ul>
      {changed > changes.length && <p>{t('And {count, number} more', { count: changed - changes.length })}</p>}
    </FormDialog>
  );
}
