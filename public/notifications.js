// Runs in the service worker. A click on an alarm's notification brings Stillpoint to the front.
self.addEventListener('notificationclick', (event) => {
  event.notification.close();
  const show = ([open]) => (open ? open.focus() : self.clients.openWindow('./#/alarms'));
  event.waitUntil(self.clients.matchAll({ type: 'window' }).then(show));
});
