// The API takes no cookie, so a file reaches the browser through the page's connection.
window.rams.download = async (name, type, content) => {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([await content.arrayBuffer()], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
};
