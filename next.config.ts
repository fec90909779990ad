import type { NextConfig } from 'next';

// The console is exported as plain files, so no page is ever rendered in the process that answers the panels.
const config: NextConfig = {
  output: 'export',
  trailingSlash: true,
  // `npm test` checks the types. A first start should not wait for that.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: process.cwd() },
};

export default config;
