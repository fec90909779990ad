'use client';

import { useRef, type ReactNode } from 'react';
import { Button, type ButtonProps } from './button';

export function FileButton({
  accept,
  onChoose,
  ...props
}: ButtonProps & { accept: string; onChoose: (file: File) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button look="stressed" onClick={() => input.current?.click()} {...props} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) onChoose(file);
          // Or the same file, once mended, would count as no change.
          target.value = '';
        }}
      />
    </>
  );
}
