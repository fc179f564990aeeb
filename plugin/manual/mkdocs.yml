# The manual as pages that open from the disk, with nothing from the network.
site_name: ClusterScope
docs_dir: ../../docs
use_directory_urls: false
plugins: []
theme:
  name: null
  custom_dir: theme
nav:
  - Start:
      - README.md
      - choosing.md
      - tutorial-points.md
      - tutorial-areas.md
      - tutorial-surveillance.md
      - satscan.md
      - window.md
      - explorer.md
      - scripting.md
      - command.md
  - Look up:
      - Every algorithm: reference/README.md
      - input.md
      - tables.md
      - reports.md
      - privacy.md
      - limits.md
      - installing.md
      - performance.md
  - Methods:
      - methods/chance.md
      - methods/false-alarms.md
      - methods/analyse-cases.md
      - methods/population.md
      - methods/density.md
      - methods/quadrat.md
      - methods/point-statistics.md
      - methods/association.md
      - methods/linear-l.md
      - methods/time.md
      - methods/surveillance.md
      - methods/networks.md
      - methods/rates.md
      - methods/neighbours.md
      - methods/hot-spots.md
      - methods/echelon.md
      - methods/scans.md
      - methods/scan-options.md
