# The rules' environment under `--software-deployment-method conda`. The workflow adds concatqec itself.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - jsonschema==4.26.0
      - matplotlib==3.11.2
      - numba==0.68.1
      - numpy==2.4.6
      - pandas==3.1.2
      - pymatching==2.4.0
      - pyyaml==6.0.5
      - ruamel.yaml==0.19.1
      - scipy==1.17.1
      - seaborn==0.13.2
      - sinter==1.16.0
      - stim==1.16.0
      - tqdm==4.70.2
      - typing-extensions==4.16.0
