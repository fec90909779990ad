import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Providers } from '@/components/shell/providers';
import './globals.css';

export const metadata: Metadata = { title: 'Watchroom' };

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body className="bg-slate-200 text-slate-900 antialiased">
        <noscript>Watchroom needs JavaScript. Without it, this page shows no alarms.</noscript>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
