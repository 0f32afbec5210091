# From the project's root:
#   ./platen serve --config examples/provider/platen.yaml
#   ./platen print -q Example-Archive README.md
# The document appears in examples/provider/printed.
plugins:
  print:
    - name: Example
      lookup_printers: {path: python3, args: [provider.py, --lookup-printers]}
      start_job: {path: python3, args: [provider.py, --start-job]}
      cancel_job: {path: python3, args: [provider.py, --cancel-job]}
