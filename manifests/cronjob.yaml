apiVersion: batch/v1
kind: CronJob
metadata:
  name: sales-report
  namespace: shop
spec:
  schedule: '30 4 * * 1'  # Mondays, before the office opens
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      template:
        spec:
          restartPolicy: OnFailure
          containers:
          - name: report
            image: registry.example/shop/report:4
            command:
            - sh
            - -c
            - |
              report --week last > /tmp/report.csv
              upload /tmp/report.csv
