telemetry: off
extends:
  - recommended-strict
rules:
  operation-description: error
  # The two steps of single sign-on only ever redirect.
  operation-2xx-response: off
