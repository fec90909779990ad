import type { Metadata, Viewport } from 'next';
import type { ReactNode } from 'react';
import { Providers } from '@/components/shell/providers';
import './globals.css';

export const metadata: Metadata = { appleWebApp: { title: 'Watchroom', statusBarStyle: 'black' } };
export const viewport: Viewport = { themeColor: '#0f172a', interactiveWidget: 'resizes-content' };

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body className="bg-ground text-ink antialiased">
        <noscript>Watchroom needs JavaScript. Without it, this page shows no alarms.</noscript>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
