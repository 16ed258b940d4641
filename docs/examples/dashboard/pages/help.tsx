/** As a Markdown renderer gives it. The view's `interceptLinks` makes its anchors navigate with no page load. */
const html = `<h1>Help</h1>
<p>Every account is in <a href="customers">the list of customers</a>, and so is
<a href="/customers?page=2">its second page</a>.</p>`;

export default function Help() {
  return <article dangerouslySetInnerHTML={{ __html: html }} />;
}
