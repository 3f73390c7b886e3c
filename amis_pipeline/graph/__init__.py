"""From a record to CAO_CRM, and checking any graph against it."""
