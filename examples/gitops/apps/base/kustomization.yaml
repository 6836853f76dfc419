resources:
  - cart
  - search
