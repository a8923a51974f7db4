document.documentElement.dataset.banner = 'shown'
