"""What `import twolevel` offers, put together from the packages below it."""
