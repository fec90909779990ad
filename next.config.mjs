// The console is exported as plain files, so no page is ever rendered in the process that answers the panels.
/** @type {import('next').NextConfig} */
const config = {
  output: 'export',
  trailingSlash: true,
  // The page compares this with /build.txt to notice an upgrade.
  env: { WATCHROOM_BUILD: process.env.WATCHROOM_BUILD ?? '' },
  // `npm test` checks the types. A first start should not wait for that.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: process.cwd() },
};

export default config;
