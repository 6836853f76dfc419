# Brings the database schema up to date before each release.
apiVersion: batch/v1
kind: Job
metadata:
  name: migrate
  namespace: shop
  labels:
    app.kubernetes.io/name: shop
spec:
  backoffLimit: 1  # a failed migration needs a person
  ttlSecondsAfterFinished: 3600

  template:
    spec:
      restartPolicy: Never
      containers:
        - name: app
          image: registry.example/shop/app:1.9
          args: [migrate, up]
          env:
            - name: MODE
              value: safe
          resources:
            requests: {cpu: 100m, memory: 128Mi}
          volumeMounts:
            - name: credentials
              mountPath: /etc/shop
              readOnly: true
      volumes:
        # Rotated every month.
        - name: credentials
          secret:
            secretName: shop-db
            defaultMode: 0440
