- id: countability
  name: countability
  description: Find article and singular/plural errors in English prose.
  entry: countability check --strict
  language: python
  files: (?i)\.(txt|text|md|markdown|mdx|rst|tex|html?)$
  exclude: (?i)(^|/)((requirements|constraints)[^/]*|CMakeLists|robots|LICEN[CS]E[^/]*)\.txt$
  require_serial: true # it loads its models once, and shares the work out itself
- id: countability-fix
  name: countability --fix
  description: Apply the confident fixes of article and singular/plural errors.
  entry: countability check --fix --in-place
  language: python
  files: (?i)\.(txt|text|md|markdown|mdx|rst|tex|html?)$
  exclude: (?i)(^|/)((requirements|constraints)[^/]*|CMakeLists|robots|LICEN[CS]E[^/]*)\.txt$
  require_serial: true
