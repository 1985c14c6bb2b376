# `make site` builds the manual into build/site/. It fails on a broken link or anchor, and on a page that `nav` lacks.
site_name: concatqec
site_description: Simulate and decode concatenated fault-tolerant quantum codes
site_dir: build/site
docs_dir: docs/site  # only the style and a script: the hooks add the pages, from where they are
exclude_docs: "*.py*"
hooks: [docs/site/hooks.py]
strict: true
validation: {omitted_files: warn, absolute_links: warn, unrecognized_links: warn, anchors: warn}

# Patterns. A page stands where it is first matched, so a new one comes last in its section.
nav:
  - Start:
      - README.md
      - docs/start/first-run.md
      - docs/start/device.md
      - docs/start/*.md
      - docs/start/*.ipynb
  - Guides:
      - docs/guides/workflow.md
      - docs/guides/slurm.md
      - docs/guides/sweep.md
      - docs/guides/experiments.md
      - docs/guides/stim.md
      - docs/guides/whole-circuits.md
      - docs/guides/own-decoder.md
      - docs/guides/towers.md
      - docs/guides/teleport.md
      - docs/guides/*.md
  - Explanation:
      - docs/explanation/method.md
      - docs/explanation/cycle-decoders.md
      - docs/explanation/tower-decoders.md
      - docs/explanation/teleport.md
      - docs/explanation/*.md
  - Results:
      - docs/results/paper.md
      - docs/results/noise.md
      - docs/results/decoders.md
      - docs/results/codes.md
      - docs/results/distance.md
      - docs/results/towers.md
      - docs/results/teleport.md
      - docs/results/soft-input.md
      - docs/results/inner-codes.md
      - docs/results/*.md
  - Reference:
      - config/README.md
      - docs/reference/commands.md
      - docs/reference/python.md
      - docs/reference/circuits.md
      - docs/reference/noise.md
      - docs/reference/code-files.md
      - docs/reference/limits.md
      - docs/reference/glossary.md
      - docs/reference/sources.md
      - docs/reference/upgrading.md
      - docs/reference/*.md

theme:
  name: material
  font: false  # the reader's own, so that nothing comes from the network
  features: [content.code.copy, navigation.footer, navigation.tabs, toc.integrate]
  palette: {primary: white, accent: indigo}
extra_css: [style.css]
extra:
  polyfills: [iframe-worker.js]  # under this name, the plugin `offline` does not ask the network for its own

plugins:
  - search: {separator: '[\s\-.,:/()]+'}
  - offline
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            docstring_section_style: list
            line_length: 80
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_labels: false
            show_root_full_path: false
            show_root_toc_entry: false
            show_signature_annotations: true
            show_source: false

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}  # GitHub's anchors
