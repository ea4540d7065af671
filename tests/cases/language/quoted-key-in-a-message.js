try { null['"x"'] } catch (error) { console.log(error.message) }
