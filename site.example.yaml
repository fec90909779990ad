# yaml-language-server: $schema=site.schema.json
# Copy this file to site.yaml and fit it to your building.
# `node bin/watchroom.js check --config site.yaml` finds its mistakes.

site: Riverside Works
timeZone: Europe/Brussels # of the panels' clocks, and of every time shown

links:
  - id: loop
    name: Cerberus loop
    protocol: mk7022 # or ck1142
    serial: { path: /dev/ttyUSB0, baud: 2400 } # or tcp: { host: 192.0.2.10, port: 4001 }
    address: 800 # the gateway's own DMS address
    panels:
      - id: main
        name: Main building
        model: cz10 # or cz12, cc11
        address: 111
        sectors: [Z, W, L, G, P] # only those that the unit has
        points: # names are optional: a point that reports is shown without one
          W.A1.01: Goods inward
          W.A1.24: Kitchen, ground floor
          W.03.02: { name: 'Kitchen, above the range', zone: W.A1.24 }
          L.B1: Server room
          G.D1: Boiler room
          P.E1.01: Fire brigade gate open
          P.E1.17.out: Open the fire brigade gate
