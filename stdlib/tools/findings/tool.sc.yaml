tool:
  findings:
    description: Gathers what several linters found. Part of sc.
    driver: driver.js
    task:
      gather:
        description: Lists the findings of its inputs in one report, and counts their warnings.
