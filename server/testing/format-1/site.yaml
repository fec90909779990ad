site: Riverside Works
timeZone: Europe/Brussels
url: https://fire.example.org
links:
  - id: loop
    protocol: mk7022
    tcp: { host: 127.0.0.1, port: GATEWAY_PORT }
    address: 800
    panels:
      - id: main
        name: Main building
        model: cz10
        address: 111
        sectors: [Z, W]
        points:
          W.A1.01: Goods inward
          W.A1.02: Canteen
          W.A1.24: Kitchen
          W.01.01: { name: 'Canteen, servery', zone: W.A1.02 }
          W.01.02: { name: 'Canteen, vending corner', zone: W.A1.02 }
          W.03.02: { name: Range, zone: W.A1.24 }
          W.01.03: { name: Dock, zone: W.A1.01 }
          W.01.04: { name: Ramp, zone: W.A1.01 }
  - id: lan
    protocol: md2400-udp
    udp: { host: 127.0.0.1, port: INTERFACE_PORT, listen: LISTEN_PORT }
    timing: { settleMs: 200 }
    panels:
      - { id: annex, name: Office annex, central: 0, nets: [1], points: { N1.1: Hall, N1.2: Café, N1.3: Archive } }
escalation:
  channels:
    - id: guard
      webhook: { url: 'http://127.0.0.1:WEBHOOK_PORT/guard' }
    - id: manager
      language: nl
      webhook: { url: 'http://127.0.0.1:WEBHOOK_PORT/manager' }
  rules:
    - categories: [alarm]
      steps:
        - { afterSeconds: 1, channel: guard }
        - { afterSeconds: 300, channel: manager }
