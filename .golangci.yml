version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    errcheck:
      exclude-functions:
        # Where a file was written, the code checks this itself.
        - (*os.File).Close
        - (*os.Root).Close
        - (io/fs.File).Close
formatters:
  enable:
    - gofmt
