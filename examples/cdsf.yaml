# Two three-zone fire panels of the kind that the CDSF manual takes as its example. See docs/cdsf.md.
# The manual gives that panel no command numbers: take 3 and 4 below from your own device's description.

site: Riverside Works
timeZone: Europe/Brussels
links:
  - id: store-line
    name: Store line
    protocol: cdsf
    tcp: { host: 192.0.2.12, port: 4001 } # or serial: { path: /dev/ttyUSB0 }, at 9600 8N2
    models:
      three-zone:
        points: # 1 (the connection) and 2 (out of scan) are the same everywhere, and are not written
          3:
            name: General fault
            states: { 1: fault }
          4:
            name: Power supply
            states:
              1: { category: fault, text: Mains off }
              2: { category: fault, text: Battery low }
          5:
            name: Zone 1
            kind: zone
            states: &zone-states
              1: alarm
              2: fault
              3: { category: disabled, text: Excluded }
            commands: { disable: { number: 3, parameters: [1] }, enable: { number: 4, parameters: [1] } }
          6:
            name: Zone 2
            kind: zone
            states: *zone-states
            commands: { disable: { number: 3, parameters: [2] }, enable: { number: 4, parameters: [2] } }
          7:
            name: Zone 3
            kind: zone
            states: *zone-states
            commands: { disable: { number: 3, parameters: [3] }, enable: { number: 4, parameters: [3] } }
    panels:
      - id: store
        name: Chemical store
        cluster: 1
        model: three-zone
        points:
          5: Acid bay # a new name; the rest is the model's
          8: { name: Room temperature, unit: °C }
      - { id: shed, name: Timber shed, cluster: 2, model: three-zone }
