# A Limotec MD2400 by each way in. See docs/md2400.md.

site: Riverside Works
timeZone: Europe/Brussels
links:
  - id: annex-lan
    protocol: md2400-udp
    udp: { host: 192.0.2.10, port: 5000, listen: 5000 }
    allowTestAlarm: false
    panels:
      - { id: annex, central: 0, nets: [1, 2] } # names come from the panel's own texts
  - id: depot-lan
    protocol: md2400-modbus
    tcp: { host: 192.0.2.11, port: 502 }
    offset: 0 # as set by the panel's installer
    panels:
      - id: depot
        name: Depot
        central: 0
        nets: [1, 2]
        points: # Modbus carries no names
          N1: Front loop
          G5: Lorry bay
          N1.10: { name: 'Lorry bay, door 1', group: 5 }
      - { id: gatehouse, name: Gatehouse, central: 3 } # no nets: known by its summary alone
