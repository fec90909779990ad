'use client';

import { Component, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { Button } from './button';

interface Props {
  /** In place of the usual notice. */
  fallback?: ReactNode;
  /** Tidies up before another try, such as by closing what failed. */
  onRetry?: () => void;
  children: ReactNode;
}

/** Keeps an error in one part of the console from taking the first alarm and the sound with it. */
export class Boundary extends Component<Props, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  private readonly retry = (): void => {
    this.props.onRetry?.();
    this.setState({ hasFailed: false });
  };

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return this.props.fallback ?? <Failed onRetry={this.retry} />;
  }
}

function Failed({ onRetry }: { onRetry: () => void }): ReactNode {
  const t = useWords();
  return (
    <div
      role="alert"
      className="flex flex-wrap content-center items-center justify-center gap-3 bg-caution-soft p-2 font-semibold"
    >
      {t('This part of the console has failed')}
      <Button onClick={onRetry}>{t('Try again')}</Button>
    </div>
  );
}
