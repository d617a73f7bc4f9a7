params:
  password: {env: DB_PASSWORD}
operations:
  - op: file
    name: conf/context.xml
    operations:
      - op: set
        select: /Context/Resource[@name='jdbc/shop']/@password
        value: "{{password}}"
