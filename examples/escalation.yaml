# Reaching people and systems beyond the console. See docs/integrations.md.

site: Riverside Works
timeZone: Europe/Brussels
url: https://fire.example.org
links:
  - id: loop
    protocol: mk7022
    serial: { path: /dev/ttyUSB0 }
    address: 800
    panels: [{ id: main, model: cz10, address: 111 }]

escalation:
  channels:
    - id: mail
      email:
        host: smtp.example.org
        user: watchroom
        password: { env: SMTP_PASSWORD }
        from: watchroom@example.org
    - id: chat
      language: nl
      webhook:
        url: { file: /etc/watchroom/chat-url }
        secret: { env: WEBHOOK_KEY }
        body: { text: "{{title}}\n{{text}}\n{{link}}" }
  rules:
    - categories: [alarm, prealarm]
      panels: [main]
      steps:
        - { afterSeconds: 60, channel: mail, to: [guard@example.org] }
        - { afterSeconds: 180, channel: chat }
    - categories: [fault] # of every panel, and Watchroom's own
      steps:
        - { afterSeconds: 900, channel: chat }

nobodyWatching: { afterSeconds: 600 }
deadMan: { url: { env: DEAD_MAN_URL }, everySeconds: 60 }
mqtt:
  url: mqtts://broker.example.org
  user: riverside
  password: { env: MQTT_PASSWORD }
