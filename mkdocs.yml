site_name: suppsat
site_description: Inverse frequent itemset mining, with evidence for every answer
use_directory_urls: false
site_dir: build/site
theme:
  font: false # it would be fetched from the network
  features: [content.code.copy, navigation.footer, navigation.sections]
extra_css: [site.css]
markdown_extensions:
  - tables
  - toc: { permalink: true }
  - pymdownx.highlight
  - pymdownx.superfences
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_options: { warn_unknown_params: false }
            heading_level: 3
            separate_signature: true
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            merge_init_into_class: true
nav:
  - Overview: index.md
  - tutorial.md
  - Verify a reduction: [reduction.md, paper.md, proofs.md]
  - Regression-test: [regression-testing.md, baselines.md]
  - Teach: [teaching.md, notebooks/reduction.md, notebooks/roundings.md, notebooks/privacy.md]
  - Real supports: [solving.md, rules.md, synthesis.md, privacy.md]
  - Reference: [formats.md, certificates.md, api.md, benchmarks.md]
  - Inside: [architecture.md, methods.md]
